package org.landfall.model.lineage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.landfall.model.watch.Watch;

class NomenclatureTest {
    private static final Nomenclature LISTS = Nomenclature.NONE
            .with(Scheme.PANGO, Map.of("BA", "B.1.1.529", "BE", "B.1.1.529.5.3.1", "BQ", "B.1.1.529.5.3.1.1.1.1"))
            .with(Scheme.CLADE, Map.of("24A", "23I", "25C", "24A", "26A", "25C"));

    @ParameterizedTest
    @CsvSource({
        "BQ.1.1,BQ.1",
        "bq.1,BE.1.1.1",
        "BE.1,BA.5.3.1",
        "BA.5,B.1.1.529",
        "XFG.3,XFG",
        "XFG,",
        "26A,25C",
        "25C (XFG),24A",
        "23I,",
        "Omicron,"
    })
    void aParentIsFoundThroughItsAlias(String name, String parent) {
        assertThat(LISTS.parents().apply(name)).isEqualTo(Optional.ofNullable(parent));
    }

    @Test
    void aWatchFindsDescendantsThatWereNamedAfterIt() {
        var names = Watch.of("w", "BA.5")
                .withAliases(List.of("24A"))
                .following(LISTS)
                .variantNames();

        assertThat(names).accepts("BA.5.2", "BQ.1.1", "26A").rejects("BA.2", "BA.51", "23I");
    }

    @Test
    void aListThatLeadsRoundInACircleEnds() {
        var circle = Nomenclature.NONE.with(Scheme.CLADE, Map.of("24A", "24B", "24B", "24A"));

        assertThat(circle.withCladesBelow(List.of("24A"))).containsExactly("24A", "24B");
    }

    @Test
    void anotherKindOfListIsRefused() {
        assertThatThrownBy(() -> Nomenclature.NONE.with(Scheme.CLADE, Map.of("24A", "<b>")))
                .hasMessageContaining("check that it is the right file");
    }
}

package org.landfall.connectors.connect;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.landfall.avro.NomenclatureValue;

class StructsTest {
    @Test
    void aListOfDescentComesBackAsItWent() {
        var list = new NomenclatureValue(Map.of("BA", "B.1.1.529"));

        assertThat(Structs.into(new NomenclatureValue(), Structs.of(list))).isEqualTo(list);
    }
}

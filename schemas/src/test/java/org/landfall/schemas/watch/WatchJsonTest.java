package org.landfall.schemas.watch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.landfall.avro.WatchValue;
import org.landfall.model.BadInputException;
import org.landfall.model.watch.Disease;
import org.landfall.model.watch.Watch;
import org.landfall.schemas.record.WatchRecords;
import org.landfall.schemas.wire.AvroBinary;

class WatchJsonTest {
    private static Watch read(String fields) throws IOException {
        var json = new ObjectMapper();
        var watch = (ObjectNode)
                json.readTree("{'id':'w','variant':'V','origins':['gb'],'start':'2021-01-01','preset':'omicron-2021'}"
                        .replace('\'', '"'));
        return WatchJson.read(watch.setAll((ObjectNode) json.readTree(("{" + fields + "}").replace('\'', '"'))));
    }

    @Test
    void theShortFormAlertsOnPresenceAndComesBackTheSameFromJsonAndAvro() throws Exception {
        var watch = WatchJson.read(new ObjectMapper().readTree("{\"id\": \"w\", \"variant\": \"XFG\"}"));

        assertThat(watch)
                .isEqualTo(Watch.of("w", "XFG"))
                .isEqualTo(WatchJson.read(WatchJson.write(watch)))
                .isEqualTo(WatchRecords.read("w", WatchRecords.value(watch)));
        assertThat(WatchRecords.read(
                                "w", WatchValue.newBuilder().setVariant("XFG").build())
                        .presenceThresholds())
                .containsExactly(0.5);
    }

    @Test
    void aPresetSuppliesWhatIsNotSet() throws IOException {
        var disease = read("'parameters':{'days_to_admission':8}").disease();

        assertThat(disease).isEqualTo(new Disease(7.5 / 124, 0.57, 8, 5, 11, 11, false));
    }

    @Test
    void aWatchSurvivesJsonAndAvro() throws IOException {
        var watch = read(
                "'origins':'any','end':'2021-02-01','thresholds':[0.9,0.1],'missing_flows':'seats-scaled','parameters':{'hospitalised_fraction':'3.4/77','symptomatic_travel':true}");
        var avro = new AvroBinary<>(WatchValue.class);

        assertThat(watch.origins()).isEmpty();
        assertThat(WatchJson.read(WatchJson.write(watch))).isEqualTo(watch);
        assertThat(WatchRecords.read("w", avro.decoder(avro.schema(), 0).apply(avro.encode(WatchRecords.value(watch)))))
                .isEqualTo(watch);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'id':'a/b'                               | cannot be a watch's id
            'origins':[]                             | origins: the list is empty
            'start':'2021-02-30'                     | start: "2021-02-30" is not a date
            'end':'2020-01-01'                       | before it starts
            'end':'2024-01-01'                       | at most 730 days
            'preset':'delta'                         | use one of alpha-2020, omicron-2021
            'presence_thresholds':[1]                | not between 0 and 1
            'thresholds':[50]                        | write 50% as 0.5
            'treshold':0.5                           | "treshold" is not a field
            'parameters':{'scale':2}                 | "scale" is not a parameter
            'parameters':{'mobility_scale':-1}       | mobility_scale: "-1" is not allowed
            'parameters':{'presymptomatic_days':1.5} | a whole number of days
            'parameters':{'presymptomatic_days':12}  | cannot be longer
            """)
    void aMistakeIsNamedWithItsCure(String fields, String message) {
        assertThatThrownBy(() -> read(fields))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }
}

package org.landfall.connectors.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A study folder's feeds.yaml and radar.yaml, under the names that people save them with. */
class SettingsFilesTest {
    @TempDir
    private Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"radar.yaml", "radar.yml", "Radar.YAML"})
    void theRadarsFileIsRead(String name) throws IOException {
        Files.writeString(folder.resolve(name), "auto_watch: 3");

        assertThat(RadarFile.autoWatchesIn(folder)).isEqualTo(3);
    }

    @Test
    void aMistakeInItIsRefusedWithItsCure() throws IOException {
        Files.writeString(folder.resolve("radar.yaml"), "auto_watch: three");

        assertThatThrownBy(() -> RadarFile.autoWatchesIn(folder))
                .hasMessageContainingAll("radar.yaml", "auto_watch: 3");
    }

    @ParameterizedTest
    @ValueSource(strings = {"feeds.yaml", "feeds.yml"})
    void aFileOfFeedsIsNotTakenForWatches(String name) throws IOException {
        var feeds = Files.createFile(folder.resolve(name));
        var watches = Files.createFile(folder.resolve("mine.yml"));

        assertThat(new StudyFiles(List.of(feeds, watches), null).watchFiles()).containsExactly(watches);
    }

    @Test
    void theUsualNameComesBeforeAnother() throws IOException {
        var other = Files.createFile(folder.resolve("feeds.yml"));
        assertThat(StudyFiles.feedsIn(folder)).isEqualTo(other);

        var usual = Files.createFile(folder.resolve("feeds.yaml"));
        assertThat(StudyFiles.feedsIn(folder)).isEqualTo(usual);
    }
}

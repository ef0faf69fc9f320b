package org.landfall.connectors.format;

import java.nio.file.Path;
import java.time.Duration;
import org.landfall.connectors.layout.Mapping;
import org.landfall.connectors.source.Address;
import org.landfall.connectors.source.Settings;
import org.landfall.model.BadInputException;

/** The formats that a feed can name. */
public enum Format {
    UKHSA,
    CDC_NHSN,
    ECDC_ERVISS,
    OWID,
    WHO,
    NEXTSTRAIN,
    LAPIS,
    ECDC_VARIANTS,
    META,
    EUROSTAT,
    OPENSKY,
    PANGO_ALIASES,
    CLADE_HIERARCHY,
    TABLE;

    /** Reads the settings that belong to this format. */
    public Parser parser(Settings settings) {
        return switch (this) {
            case UKHSA -> new Ukhsa(settings.place("location"));
            case CDC_NHSN -> new CdcNhsn();
            case ECDC_ERVISS, ECDC_VARIANTS -> new Ecdc(settings.text("prefer").orElse("GISAID"));
            case OWID -> new Owid();
            case WHO -> new Who();
            case NEXTSTRAIN, PANGO_ALIASES, CLADE_HIERARCHY -> new MappedTable(Mapping.NONE);
            case LAPIS ->
                new Lapis(settings.place("location"), settings.text("variant"), Address.of(settings, "total_"));
            case META -> new MetaTravel();
            case EUROSTAT -> new Eurostat();
            case OPENSKY -> new OpenSky(table(settings, "airports"), table(settings, "aircraft"));
            case TABLE -> MappedTable.of(settings);
        };
    }

    /** Travel statistics come out months late as a matter of course. */
    public Duration usualStaleAfter() {
        return Duration.ofDays(this == EUROSTAT || this == OPENSKY ? 270 : 35);
    }

    private static Path table(Settings settings, String name) {
        return settings.path(name)
                .orElseThrow(() -> new BadInputException(name + " is missing; give the path of a table of " + name));
    }
}

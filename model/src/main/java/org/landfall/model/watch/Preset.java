package org.landfall.model.watch;

import java.util.Map;

/** A published set of parameters. The values that both papers share are the defaults in {@link Parameter}. */
public enum Preset {
    /** Du et al. 2021. */
    ALPHA_2020,
    /** Bai et al. 2022, which gives no transmissibility ratio. */
    OMICRON_2021;

    Map<String, Object> parameters() {
        return switch (this) {
            case ALPHA_2020 ->
                Map.of(Parameter.HOSPITALISED_FRACTION.name(), 3.4 / 77, Parameter.TRANSMISSIBILITY_RATIO.name(), 1.5);
            case OMICRON_2021 -> Map.of(Parameter.HOSPITALISED_FRACTION.name(), 7.5 / 124);
        };
    }
}

package org.landfall.reports.table;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.landfall.model.growth.VariantShares;
import org.landfall.model.series.Days;

/** The tables that {@code landfall shares} writes. */
public record MixtureTables(List<String> variants, VariantShares shares, Days days) {
    /** The variant nowcast hub asks for exactly this many sample paths. */
    private static final int HUB_SAMPLES = 100;

    public Table plain() {
        return Table.of(
                "location,variant,date,share,lower_95,upper_95",
                () -> shares.locations().stream().flatMap(location -> {
                    var draws = shares.in(location);
                    var byDay = days.stream().mapToObj(draws::on).toList();
                    return eachVariantAndDay((variant, day) -> {
                        var summary = byDay.get(day - days.first()).get(variant);
                        return Table.row(
                                location,
                                variants.get(variant),
                                Days.date(day),
                                summary.share(),
                                summary.lower(),
                                summary.upper());
                    });
                }));
    }

    /** Hubverse columns. One sample id is one path of all clades through all days, in one location. */
    public Table hub(LocalDate nowcastDate) {
        return Table.of(
                "nowcast_date,target_date,clade,location,output_type,output_type_id,value",
                () -> shares.locations().stream().flatMap(location -> {
                    var draws = shares.in(location);
                    var state = location.replaceFirst("^US-", "");
                    var byDay = days.stream().mapToObj(draws::on).toList();
                    var means = eachVariantAndDay((variant, day) -> Table.row(
                            nowcastDate,
                            Days.date(day),
                            variants.get(variant),
                            state,
                            "mean",
                            null,
                            byDay.get(day - days.first()).get(variant).mean()));
                    var samples = IntStream.range(0, HUB_SAMPLES)
                            .boxed()
                            .flatMap(number -> eachVariantAndDay((variant, day) -> Table.row(
                                    nowcastDate,
                                    Days.date(day),
                                    variants.get(variant),
                                    state,
                                    "sample",
                                    state + String.format(Locale.ROOT, "%02d", number),
                                    draws.draw(number, day)[variant])));
                    return Stream.concat(means, samples);
                }));
    }

    private Stream<List<@Nullable Object>> eachVariantAndDay(BiFunction<Integer, Integer, List<@Nullable Object>> row) {
        return IntStream.range(0, variants.size())
                .boxed()
                .sorted(Comparator.comparing(variants::get))
                .flatMap(variant -> days.stream().mapToObj(day -> row.apply(variant, day)));
    }
}

package org.landfall.model.evidence;

import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.landfall.model.place.Country;
import org.landfall.model.screen.Doubt;
import org.landfall.model.screen.LoneRows;
import org.landfall.model.series.Days;

/**
 * The checks on sequences that need all places together. In one place, a lone sample after a long silence is normal, and
 * so is finding a single variant.
 */
final class AcrossPlaces {
    private AcrossPlaces() {}

    static List<Surveillance> screened(Collection<Surveillance> places, Days span) {
        var finders = places.stream()
                .filter(place -> place.shares().stream().anyMatch(share -> share.value() > 0))
                .toList();
        if (!finders.isEmpty() && finders.stream().allMatch(AcrossPlaces::hasSoleVariant)) {
            return places.stream()
                    .map(place -> hasSoleVariant(place) ? withoutShares(place) : place)
                    .toList();
        }
        var samples = places.stream()
                .flatMap(place -> place.shares().stream())
                .map(Reading::days)
                .sorted()
                .toList();
        int lone = LoneRows.atEndOf(samples);
        if (lone == 0 || samples.get(samples.size() - lone).first() > span.last()) {
            return List.copyOf(places);
        }
        return places.stream()
                .map(place -> holdingBackFrom(samples.get(samples.size() - lone).first(), place))
                .toList();
    }

    private static boolean hasSoleVariant(Surveillance place) {
        return place.doubts().stream().anyMatch(doubt -> doubt.kind() == Doubt.Kind.SOLE_VARIANT);
    }

    private static Surveillance withoutShares(Surveillance place) {
        return place.withShares(
                List.of(),
                place.doubts().stream()
                        .map(doubt -> doubt.kind() == Doubt.Kind.SOLE_VARIANT
                                ? new Doubt(Doubt.Kind.NO_DENOMINATOR, doubt.where(), doubt.day())
                                : doubt));
    }

    private static Surveillance holdingBackFrom(int day, Surveillance place) {
        var held = place.shares().stream()
                .filter(share -> share.days().first() >= day)
                .map(share -> new Doubt(
                        Doubt.Kind.FAR_AHEAD,
                        "sequences in " + Country.nameOf(place.location()) + " (" + share.period() + ")",
                        share.days().last()));
        return place.withShares(
                place.shares().stream()
                        .filter(share -> share.days().first() < day)
                        .toList(),
                Stream.concat(place.doubts().stream(), held));
    }
}

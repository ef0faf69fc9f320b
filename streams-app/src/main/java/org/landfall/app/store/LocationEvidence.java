package org.landfall.app.store;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.landfall.avro.internal.StoredDoubts;
import org.landfall.avro.internal.StoredEvidence;
import org.landfall.avro.internal.StoredFailure;
import org.landfall.avro.internal.StoredRoutes;
import org.landfall.avro.internal.StoredSurveillance;
import org.landfall.avro.internal.StoredTally;
import org.landfall.model.circulation.Tally;
import org.landfall.model.evidence.Evidence;
import org.landfall.model.evidence.Route;
import org.landfall.model.evidence.Surveillance;
import org.landfall.model.screen.Doubt;

/**
 * One location's part of a watch's evidence, decoded. Immutable.
 *
 * @param definitions the versions of the watch that it was computed for
 * @param failures why some of it could not be computed
 */
public record LocationEvidence(
        Set<Long> definitions,
        List<Surveillance> places,
        List<Route> routes,
        List<Doubt> doubts,
        List<Tally> tallies,
        List<String> failures) {

    static LocationEvidence of(String location, Collection<StoredEvidence> pieces) {
        return new LocationEvidence(
                pieces.stream().map(StoredEvidence::getDefinition).collect(Collectors.toSet()),
                ofType(StoredSurveillance.class, pieces)
                        .map(place -> SurveillanceRecords.read(location, place))
                        .toList(),
                RouteBlocks.read(location, ofType(StoredRoutes.class, pieces).toList()),
                ofType(StoredDoubts.class, pieces)
                        .flatMap(doubts -> SurveillanceRecords.readDoubts(doubts.getDoubts()).stream())
                        .toList(),
                ofType(StoredTally.class, pieces)
                        .map(tally -> SurveillanceRecords.read(location, tally))
                        .toList(),
                ofType(StoredFailure.class, pieces)
                        .map(StoredFailure::getReason)
                        .toList());
    }

    /** All locations' parts together, as the model takes them. */
    public static Evidence joined(List<LocationEvidence> parts) {
        return new Evidence(
                parts.stream().flatMap(part -> part.places.stream()).toList(),
                parts.stream().flatMap(part -> part.routes.stream()).toList(),
                parts.stream().flatMap(part -> part.doubts.stream()).toList());
    }

    /** With one block of routes changed or added, where that can be done without reading the others. */
    Optional<LocationEvidence> with(StoredEvidence piece) {
        return definitions.equals(Set.of(piece.getDefinition())) && piece.getPiece() instanceof StoredRoutes block
                ? RouteBlocks.patched(routes, block)
                        .map(changed -> new LocationEvidence(definitions, places, changed, doubts, tallies, failures))
                : Optional.empty();
    }

    private static <T> Stream<T> ofType(Class<T> type, Collection<StoredEvidence> pieces) {
        return pieces.stream()
                .map(StoredEvidence::getPiece)
                .filter(type::isInstance)
                .map(type::cast);
    }
}

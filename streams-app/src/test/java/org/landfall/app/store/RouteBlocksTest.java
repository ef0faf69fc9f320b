package org.landfall.app.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.landfall.avro.internal.StoredRoutes;
import org.landfall.model.evidence.Flow;
import org.landfall.model.evidence.Route;
import org.landfall.model.series.DailySeries;

class RouteBlocksTest {
    private static final int START = 18_000;

    private static List<Route> counted(int routes, int days) {
        return IntStream.range(0, routes)
                .mapToObj(to -> new Route(
                        "GB",
                        "US-" + to,
                        Route.Use.COUNTED,
                        DailySeries.from(START, new Random(to).doubles(days).toArray()),
                        new Random(to)
                                .ints(days, 0, 6)
                                .mapToObj(i -> "URMFIC".substring(i, i + 1))
                                .collect(Collectors.joining())))
                .toList();
    }

    private static Map<String, StoredRoutes> stored(List<Route> routes) {
        return RouteBlocks.of(routes).entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, block -> block.getValue().stored()));
    }

    @Property(seed = "4", tries = 20)
    void routesComeBackAsTheyWereFromBlocksInAnyOrder(@ForAll long seed) {
        var random = new Random(seed);
        var routes = new ArrayList<>(counted(random.nextInt(600), 1 + random.nextInt(50)));
        routes.add(new Route("GB", "FR", Route.Use.SEATS_ONLY, DailySeries.from(0), ""));
        var blocks = new ArrayList<>(stored(routes).values());
        Collections.shuffle(blocks, random);

        assertThat(Set.copyOf(RouteBlocks.read("GB", blocks))).isEqualTo(Set.copyOf(routes));
    }

    @Test
    void oneMoreDayChangesOneBlock() {
        var before = stored(counted(199, 180));

        assertThat(stored(counted(199, 181)).entrySet())
                .filteredOn(block -> !block.getValue().equals(before.get(block.getKey())))
                .hasSize(1);
    }

    @Test
    void theDaysOfABlockThatHasNotComeYetAreUnknown() {
        var blocks = new ArrayList<>(stored(counted(1, 48)).values());
        blocks.removeIf(block -> block.getFirstDay() == START + 16);

        assertThat(RouteBlocks.read("GB", blocks).get(0).flowOn(START + 20)).isEqualTo(Flow.UNKNOWN);
    }
}

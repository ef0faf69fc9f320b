package org.landfall.model.growth;

/**
 * The prior for how one place's log odds stray from their expected path: equation 8 of {@code docs/model.md}. The
 * departure has a level and a slope, and both fade. A faster variant does everything faster, so sizes and durations are
 * in units of its growth per day, here called its pace.
 *
 * @param levelSd on the first day
 * @param slopeSd on the first day
 * @param lastingSlopeSd in the long run
 * @param slopeMemory the days over which the slope fades
 * @param levelMemory the days over which the level fades, which may be infinite
 */
public record Departure(double levelSd, double slopeSd, double lastingSlopeSd, double slopeMemory, double levelMemory) {
    private static final double SHORTEST_MEMORY = 2;

    /** From a path that importation gives. Travel draws a place that is ahead or behind back towards it. */
    public static Departure fromImportPath(Advantage advantage) {
        double pace = pace(advantage);
        return of(1.5, 0.6 * pace, advantage, 1 / pace, 12 / pace);
    }

    /** From a straight line whose height is anyone's guess, for a place that has only its own sequences to go by. */
    static Departure fromOwnLine(Advantage advantage) {
        double pace = Math.max(0.07, Math.abs(advantage.perDay()));
        return of(10, 0.35 * pace, advantage, 2 / pace, Double.POSITIVE_INFINITY);
    }

    /** The pace of a variant among imports. Even a slow one strays as much as one that gains 0.1 a day. */
    public static double pace(Advantage advantage) {
        return Math.max(0.1, Math.abs(advantage.perDay()));
    }

    private static Departure of(
            double levelSd, double localSlopeSd, Advantage advantage, double slopeMemory, double levelMemory) {
        return new Departure(
                levelSd,
                Math.hypot(localSlopeSd, advantage.sd()),
                localSlopeSd,
                Math.max(SHORTEST_MEMORY, slopeMemory),
                Math.max(SHORTEST_MEMORY, levelMemory));
    }
}

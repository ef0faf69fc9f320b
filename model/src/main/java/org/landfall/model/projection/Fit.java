package org.landfall.model.projection;

import java.util.List;
import java.util.function.Consumer;
import org.landfall.model.BadInputException;
import org.landfall.model.Words;
import org.landfall.model.projection.abc.Particle;
import org.landfall.model.projection.abc.Problem;
import org.landfall.model.series.Days;

/**
 * How far a run lies from what was reported: the absolute errors of its weekly deaths, over the deaths reported. If
 * shares are fitted, they get a distance of the same form, and the worse of the two counts.
 */
public final class Fit implements Problem {
    /** The paper's. */
    public static final double TOLERANCE = 0.35;

    public static final double SHARE_TOLERANCE = 0.2;
    private static final int FEWEST_WEEKS = 3;

    private final Conditions conditions;
    private final Priors priors;
    private final double shareWeight;
    private final List<Observed> weeks;
    private final List<Observed> deaths;
    private final List<Observed> shares;
    private final double allDeaths;
    private final double allShares;

    /** The shares' distance is multiplied by their weight, so that one tolerance serves both. At 0 they are left out. */
    public Fit(Region region, Priors priors, double shareWeight, Consumer<String> notes) {
        this.conditions = new Conditions(region, Scenario.STATUS_QUO);
        this.priors = priors;
        this.shareWeight = shareWeight;
        var fitted = region.schedule().fitted();
        weeks = region.weeklyDeaths((int) priors.deathDelay().high());
        deaths = weeks.stream().filter(week -> !Double.isNaN(week.value())).toList();
        shares = region.shares().stream()
                .filter(share ->
                        shareWeight > 0 && share.days().intersect(fitted).equals(share.days()))
                .toList();
        allDeaths = deaths.stream().mapToDouble(Observed::value).sum();
        allShares = shares.stream().mapToDouble(Observed::value).sum();
        if (deaths.size() < FEWEST_WEEKS || allDeaths == 0) {
            throw new BadInputException("a fit needs deaths, in at least " + FEWEST_WEEKS + " whole weeks from "
                            + Days.date(
                                    fitted.first() + (int) priors.deathDelay().high()) + " to " + fitted.end()
                            + ", but there are "
                            + Math.round(allDeaths) + " in " + deaths.size()
                            + "; add deaths, or set --start and --fit-until")
                    .at(region.location());
        } else if (shareWeight > 0 && allShares == 0) {
            throw new BadInputException("no variant share above 0 is known for " + fitted
                            + "; add some (columns location, start_date, end_date, share), or leave out --fit-shares")
                    .at(region.location());
        } else if (deaths.size() < weeks.size()) {
            notes.accept("The fit leaves out the weeks with deaths missing, from "
                    + Words.list(weeks.stream()
                            .filter(week -> Double.isNaN(week.value()))
                            .map(week -> week.days().start().toString())
                            .toList())
                    + ".");
        }
    }

    public Region region() {
        return conditions.region();
    }

    public Priors priors() {
        return priors;
    }

    /** The reported deaths of each week, unknown where a day is missing. */
    List<Observed> weeks() {
        return weeks;
    }

    Simulation replay(Particle particle, Conditions under) {
        return new Simulation(under, priors.at(particle.point()), particle.seed());
    }

    boolean uses(Observed share) {
        return shares.contains(share);
    }

    @Override
    public int dimensions() {
        return priors.free().size();
    }

    @Override
    public double distance(List<Double> point, long seed, double limit) {
        var parameters = priors.at(point);
        var run = new Simulation(conditions, parameters, seed);
        double ofDeaths = 0;
        for (int i = 0; i < deaths.size() && ofDeaths <= limit; i++) {
            var week = deaths.get(i);
            run.runThrough(week.days().last() - parameters.deathDelay());
            ofDeaths += Math.abs(week.value() - run.deathsDuring(week.days())) / allDeaths;
        }
        double ofShares = 0;
        for (int i = 0; i < shares.size() && Math.max(ofDeaths, ofShares) <= limit; i++) {
            var share = shares.get(i);
            run.runThrough(share.days().last());
            double simulated = run.shareDuring(share.days());
            // A run with no infections at all cannot have given the share, so it gets the greatest error.
            ofShares += shareWeight * (Double.isNaN(simulated) ? 1 : Math.abs(share.value() - simulated)) / allShares;
        }
        return Math.max(ofDeaths, ofShares);
    }
}

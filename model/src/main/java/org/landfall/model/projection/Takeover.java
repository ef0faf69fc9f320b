package org.landfall.model.projection;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.landfall.model.projection.abc.Posterior;
import org.landfall.model.projection.abc.Workers;

/**
 * A calibrated projection. It carries on the very runs that were accepted, so it knows what the fit learnt of chance
 * events as well as of parameters.
 */
public record Takeover(
        Region region,
        Priors priors,
        Posterior posterior,
        List<Comparison> deaths,
        List<Comparison> shares,
        List<Outlook> outlooks) {

    /** A reported figure beside the model's, under the status quo. */
    public record Comparison(Observed reported, Spread modelled, boolean isFitted) {}

    public static Takeover of(Fit fit, Posterior posterior, List<Scenario> scenarios, Workers workers) {
        var region = fit.region();
        var particles = posterior.particles();
        var days = region.schedule().all();
        var statusQuo = new Conditions(region, Scenario.STATUS_QUO);
        var runs = new Ensemble<>(
                workers.map(particles.size(), i -> {
                    var run = fit.replay(particles.get(i), statusQuo);
                    run.runThrough(days.last());
                    return run;
                }),
                particles);
        var deaths = fit.weeks().stream()
                .map(week -> new Comparison(
                        week, runs.spread(run -> (double) run.deathsDuring(week.days())), !Double.isNaN(week.value())))
                .toList();
        var shares = region.shares().stream()
                .filter(share -> share.days().intersect(days).equals(share.days()))
                .map(share -> new Comparison(share, runs.spread(run -> run.shareDuring(share.days())), fit.uses(share)))
                .toList();
        var outlooks = scenarios.stream()
                .map(scenario -> Outlook.of(fit, particles, scenario, workers))
                .toList();
        return new Takeover(region, fit.priors(), posterior, deaths, shares, outlooks);
    }

    /** The posterior of one parameter. */
    public Spread spread(ToDoubleFunction<Parameters> parameter) {
        return new Ensemble<>(posterior.particles(), posterior.particles())
                .spread(particle -> parameter.applyAsDouble(priors.at(particle.point())));
    }

    /** Empty if the advantage was calibrated. */
    public OptionalDouble assumedAdvantage() {
        return priors.advantage().isFree()
                ? OptionalDouble.empty()
                : OptionalDouble.of(priors.advantage().low());
    }
}

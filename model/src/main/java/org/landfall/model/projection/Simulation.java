package org.landfall.model.projection;

import java.util.Arrays;
import java.util.List;
import org.landfall.model.chance.Draws;
import org.landfall.model.series.Days;

/**
 * One run of the chain-binomial model: susceptible, latent, infectious, removed, with the middle two for each strain.
 * Not thread-safe. The same seed gives the same run, and so the same past under every scenario.
 */
public final class Simulation {
    static final double LATENT_DAYS = 4;
    static final double INFECTIOUS_DAYS = 2.5;

    private final Conditions conditions;
    private final Parameters parameters;
    private final Draws draws;
    private final int start;
    private final double transmissibility;
    private final long[] people;
    private final double[] fatalityRatios;
    private final long[] susceptible;
    private final long[] removed;
    private final Strain resident;
    private final Strain variant;
    private final long[] deaths;
    private final double[] eigenvector;
    private int today;

    /** Those who carry one strain, by age group. */
    private final class Strain {
        final long[] latent = new long[people.length];
        final long[] infectious = new long[people.length];
        final double[] prevalence = new double[people.length];

        /** Local infections, by day. */
        final long[] infections = new long[conditions.region().schedule().all().length()];

        void notePrevalence() {
            for (int group = 0; group < people.length; group++) {
                prevalence[group] = (double) infectious[group] / people[group];
            }
        }

        /** Moves a group on by a day, and returns how many stop being infectious. */
        long progress(int group, long infected) {
            long onsets = draws.binomial(latent[group], 1 / LATENT_DAYS);
            long recoveries = draws.binomial(infectious[group], 1 / INFECTIOUS_DAYS);
            latent[group] += infected - onsets;
            infectious[group] += onsets - recoveries;
            infections[today - start] += infected;
            return recoveries;
        }

        long infectionsDuring(Days days) {
            return sum(infections, days);
        }
    }

    public Simulation(Conditions conditions, Parameters parameters, long seed) {
        var region = conditions.region();
        this.conditions = conditions;
        this.parameters = parameters;
        draws = new Draws(seed);
        start = region.schedule().start();
        today = start;
        transmissibility = parameters.reproduction()
                / (INFECTIOUS_DAYS
                        * conditions.seasonOn(start, parameters.summerTransmission())
                        * conditions.eigenvalues().on(start));
        people =
                region.demography().people().stream().mapToLong(Long::longValue).toArray();
        fatalityRatios = region.demography().fatalityRatios().stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
        susceptible = people.clone();
        removed = new long[people.length];
        resident = new Strain();
        variant = new Strain();
        deaths = new long[region.schedule().all().length() + parameters.deathDelay()];
        eigenvector = ContactMatrix.ones(people.length);

        double total = (double) region.demography().total();
        double infectedDaily = region.dailyCases() * parameters.infectionsPerCase() / total;
        place(infectedDaily * LATENT_DAYS, resident.latent);
        place(infectedDaily * INFECTIOUS_DAYS, resident.infectious);
        place(region.earlierInfections() / total + parameters.unseenImmunity(), removed);
    }

    /** Simulates every day up to this one that has not been simulated yet. */
    public void runThrough(int day) {
        for (; today <= day; today++) {
            spread();
            receiveTravellers();
        }
    }

    /** Known once the run has come within the delay of the last of these days. */
    public long deathsDuring(Days days) {
        return sum(deaths, days);
    }

    public long infectionsDuring(Days days) {
        return resident.infectionsDuring(days) + variant.infectionsDuring(days);
    }

    long variantInfectionsDuring(Days days) {
        return variant.infectionsDuring(days);
    }

    /** The variant's share of new local infections. Unknown if there were none. */
    public double shareDuring(Days days) {
        return (double) variant.infectionsDuring(days) / infectionsDuring(days);
    }

    /** R_t on the day that is simulated next, for the mix of strains among the infectious. */
    double reproduction() {
        var open = new double[people.length];
        Arrays.setAll(open, group -> (double) susceptible[group] / people[group]);
        long withVariant = Arrays.stream(variant.infectious).sum();
        double share = (double) withVariant
                / Math.max(1, withVariant + Arrays.stream(resident.infectious).sum());
        return chancePerContact()
                * (1 + parameters.advantage() * share)
                * INFECTIOUS_DAYS
                * conditions.contactsOn(today).leadingEigenvalue(open, eigenvector);
    }

    /** How many of an age group are in each state. */
    List<Long> states(int group) {
        return List.of(
                susceptible[group],
                resident.latent[group],
                resident.infectious[group],
                variant.latent[group],
                variant.infectious[group],
                removed[group]);
    }

    private void spread() {
        var contacts = conditions.contactsOn(today);
        double perContact = chancePerContact();
        resident.notePrevalence();
        variant.notePrevalence();
        for (int group = 0; group < people.length; group++) {
            double residentForce = perContact * contacts.contactsWith(group, resident.prevalence);
            double variantForce =
                    perContact * (1 + parameters.advantage()) * contacts.contactsWith(group, variant.prevalence);
            double force = residentForce + variantForce;
            long infected = draws.binomial(susceptible[group], force);
            long withVariant = infected == 0 ? 0 : draws.binomial(infected, variantForce / force);
            long recoveries = resident.progress(group, infected - withVariant) + variant.progress(group, withVariant);
            susceptible[group] -= infected;
            removed[group] += recoveries;
            deaths[today - start + parameters.deathDelay()] += draws.binomial(recoveries, fatalityRatios[group]);
        }
    }

    /** Each arrival takes the place of a susceptible person, of an age drawn from the population. */
    private void receiveTravellers() {
        long left = draws.poisson(conditions.region().importations().on(today) * parameters.importationScale());
        long others = left == 0 ? 0 : Arrays.stream(people).sum();
        for (int group = 0; left > 0; group++) {
            long arrivals = draws.binomial(left, (double) people[group] / others);
            left -= arrivals;
            others -= people[group];
            move(arrivals, group, variant.latent);
        }
    }

    private double chancePerContact() {
        return transmissibility * conditions.seasonOn(today, parameters.summerTransmission());
    }

    /** Starts a fraction of every age group in a state. */
    private void place(double fraction, long[] state) {
        for (int group = 0; group < people.length; group++) {
            move(draws.binomial(people[group], fraction), group, state);
        }
    }

    private void move(long count, int group, long[] state) {
        long moved = Math.min(count, susceptible[group]);
        susceptible[group] -= moved;
        state[group] += moved;
    }

    private long sum(long[] daily, Days days) {
        long sum = 0;
        for (int day = days.first(); day <= days.last(); day++) {
            sum += daily[day - start];
        }
        return sum;
    }
}

package org.landfall.model.watch;

/**
 * The course of an infection.
 *
 * @param hospitalisedFraction of symptomatic cases (r)
 * @param symptomaticFraction of all infections (p_sym)
 * @param daysToAdmission from infection (D_h)
 * @param presymptomaticDays from infection to symptoms (D_presym)
 * @param symptomaticDays from infection to recovery, with symptoms (D_inf,s)
 * @param asymptomaticDays from infection to recovery, without (D_inf,a)
 * @param symptomaticTravel whether people with symptoms travel, unless they are admitted
 */
public record Disease(
        double hospitalisedFraction,
        double symptomaticFraction,
        int daysToAdmission,
        int presymptomaticDays,
        int symptomaticDays,
        int asymptomaticDays,
        boolean symptomaticTravel) {

    public double asymptomaticPerSymptomatic() {
        return (1 - symptomaticFraction) / symptomaticFraction;
    }

    /** The fraction of people who are still infected this many days after they caught it. */
    public double stillInfectedAfter(int days) {
        return (days <= symptomaticDays ? symptomaticFraction : 0)
                + (days <= asymptomaticDays ? 1 - symptomaticFraction : 0);
    }

    /** The part of those who are infected at any time who still travel: all without symptoms, and maybe some with. */
    public double travellingFraction() {
        return travellingDays(longestInfection())
                / (symptomaticFraction * symptomaticDays + (1 - symptomaticFraction) * asymptomaticDays);
    }

    /** How likely a visitor is to leave infected after a stay of so many days, against a resident who leaves. */
    public double caughtDuringStay(double stay) {
        return travellingDays(stay) / travellingDays(longestInfection());
    }

    /** The longest that anyone stays infected. */
    public int longestInfection() {
        return Math.max(symptomaticDays, asymptomaticDays);
    }

    /** Of an infection's first so many days, how many are spent travelling as usual, on average. */
    private double travellingDays(double first) {
        double presymptomatic = Math.min(first, presymptomaticDays);
        double withSymptoms = symptomaticTravel
                ? (1 - hospitalisedFraction) * (Math.min(first, symptomaticDays) - presymptomatic)
                : 0;
        return symptomaticFraction * (presymptomatic + withSymptoms)
                + (1 - symptomaticFraction) * Math.min(first, asymptomaticDays);
    }
}

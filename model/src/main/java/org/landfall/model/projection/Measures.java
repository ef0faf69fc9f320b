package org.landfall.model.projection;

/**
 * How far contacts are restricted on one day.
 *
 * @param work the fraction of the usual contacts at work that still happen
 * @param community the same for the community
 * @param schoolClosing Oxford's C1 index, from 0 (open) to 3 (all closed)
 */
public record Measures(double work, double community, double schoolClosing) {
    public static final int ALL_SCHOOLS_CLOSED = 3;
    public static final Measures NONE = new Measures(1, 1, 0);

    double contactsKept(Contact.Setting setting) {
        return switch (setting) {
            case HOME -> 1;
            case SCHOOL -> 1 - schoolClosing / ALL_SCHOOLS_CLOSED;
            case WORK -> work;
            case COMMUNITY -> community;
        };
    }
}

package org.landfall.model.projection;

/** One cell of a contact matrix: the people of one age group whom a person of another meets in a setting. */
public record Contact(Setting setting, AgeGroup person, AgeGroup met) {
    /** Where people meet. */
    public enum Setting {
        HOME,
        SCHOOL,
        WORK,
        COMMUNITY
    }
}

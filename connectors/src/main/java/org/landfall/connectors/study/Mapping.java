package org.landfall.connectors.study;

import java.util.Map;

/**
 * What a user says about a table that its header does not.
 *
 * @param columns the table's own names for columns
 * @param constants values for columns that the table does not have
 * @param periodDays the length of the period that ends on each date
 */
public record Mapping(Map<Column, String> columns, Map<Column, String> constants, int periodDays) {
    public static final Mapping NONE = new Mapping(Map.of(), Map.of(), 1);
}

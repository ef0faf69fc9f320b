package org.landfall.model.series;

import java.time.LocalDate;
import java.util.stream.IntStream;

/** An inclusive run of days. It is empty when {@code last} is before {@code first}. */
public record Days(int first, int last) implements Comparable<Days> {
    public static Days of(LocalDate start, LocalDate end) {
        return new Days(day(start), day(end));
    }

    public static int day(LocalDate date) {
        return Math.toIntExact(date.toEpochDay());
    }

    public static LocalDate date(int day) {
        return LocalDate.ofEpochDay(day);
    }

    public LocalDate start() {
        return date(first);
    }

    public LocalDate end() {
        return date(last);
    }

    public int length() {
        return Math.max(0, last - first + 1);
    }

    public boolean isEmpty() {
        return last < first;
    }

    public double middle() {
        return (first + last) / 2.0;
    }

    public boolean contains(int day) {
        return first <= day && day <= last;
    }

    public Days intersect(Days other) {
        return new Days(Math.max(first, other.first), Math.min(last, other.last));
    }

    public boolean overlaps(Days other) {
        return !intersect(other).isEmpty();
    }

    public Days shiftedBy(int days) {
        return new Days(first + days, last + days);
    }

    public IntStream stream() {
        return IntStream.rangeClosed(first, last);
    }

    @Override
    public int compareTo(Days other) {
        return first != other.first ? Integer.compare(first, other.first) : Integer.compare(last, other.last);
    }

    @Override
    public String toString() {
        return first == last ? start().toString() : start() + " to " + end();
    }
}

package org.landfall.model.estimate;

import java.time.LocalDate;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.landfall.model.evidence.Today;
import org.landfall.model.fact.LocationFacts;
import org.landfall.model.growth.Sightings;
import org.landfall.model.series.Days;
import org.landfall.model.watch.Parameter;
import org.landfall.model.watch.Watch;

/** The dates that a watch's shares and presence take from its evidence: where they start, and which day is today. */
final class Timeline {
    /** A variant has usually been spreading for about this long when it is first sequenced. */
    static final int UNSEEN_DAYS = 28;

    /** Sequences this long after a watch's last day still say where the share was on it. */
    static final int HINDSIGHT_DAYS = 28;

    /** Data that is older than this is a study of the past, which is not carried forward to the calendar's date. */
    private static final int OLDEST_LIVE_DATA = 120;

    private final Watch watch;
    private final Optional<Today> date;
    private final OptionalInt emergence;

    /** The latest first day and the latest last day of any place's last sample. */
    private final Days newest;

    Timeline(Watch watch, Sightings sightings, Optional<Today> date) {
        this.watch = watch;
        this.date = date;
        this.emergence = sightings.emergence();
        this.newest = new Days(
                sightings
                        .latest()
                        .mapToInt(sample -> sample.days().first())
                        .max()
                        .orElse(0),
                sightings
                        .latest()
                        .mapToInt(sample -> sample.days().last())
                        .max()
                        .orElse(0));
    }

    /** The first day on which the variant can have been sequenced. Empty if it has not been, strays aside. */
    OptionalInt earliest() {
        return emergence.stream().map(day -> day - UNSEEN_DAYS).findFirst();
    }

    /** The last day that any sequences cover. */
    int lastSequenced() {
        return newest.last();
    }

    /** For a watch with no start: the earliest day, or as far back as a watch can span. Empty if there is none by its end. */
    OptionalInt chosenStart() {
        int last = Math.min(watch.span().last(), today(null) + watch.get(Parameter.HORIZON_DAYS));
        return earliest().stream()
                .map(day -> Math.max(Math.max(1, day), last - Watch.LONGEST_SPAN + 1))
                .filter(day -> day <= last)
                .findFirst();
    }

    /**
     * The last day that is not a forecast. A watch with a start and a risk keeps to its data date for as long as its
     * forecast reaches the day that is wanted, so that all its curves cover the same days.
     *
     * @param riskDate the last day that the origins' admissions cover, if the watch has a risk
     */
    int today(@Nullable LocalDate riskDate) {
        int dataDay = riskDate == null ? newest.last() : Math.max(Days.day(riskDate), newest.first());
        int notBefore = riskDate == null ? newest.first() : dataDay;
        boolean keepsDataDate = watch.start() != null && riskDate != null;
        return date.filter(wanted -> wanted.isAsked() || wanted.day() <= dataDay + OLDEST_LIVE_DATA)
                .map(Today::day)
                .filter(day -> keepsDataDate ? day > dataDay + watch.get(Parameter.HORIZON_DAYS) : day >= notBefore)
                .orElse(dataDay);
    }

    /** The days that the model follows, to give results for some: from the variant's rise, to the sequences just after. */
    Days tracked(Days days) {
        int rise = Math.max(earliest().orElse(days.first()), days.first() - LocationFacts.HISTORY_DAYS);
        return new Days(
                Math.min(days.first(), rise),
                Math.max(days.last() + 1, Math.min(days.last() + HINDSIGHT_DAYS, newest.last())));
    }
}

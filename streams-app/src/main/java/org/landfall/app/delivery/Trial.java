package org.landfall.app.delivery;

import java.time.LocalDate;
import java.time.ZoneOffset;
import org.landfall.model.alert.Alert;
import org.landfall.model.alert.Signal;
import org.landfall.model.alert.Trigger;
import org.landfall.model.series.Basis;
import org.landfall.reports.alert.Notice;

/** What {@code landfall alerts test} sends. */
public final class Trial {
    private Trial() {}

    /** An alert that says that it is only a trial. */
    public static Notice notice() {
        var point = new Signal.Point(LocalDate.now(ZoneOffset.UTC), Basis.NOWCAST, 0.5, 0.4, 0.6);
        var notice = Notice.of(new Alert(
                new Trigger("test", "AQ", Trigger.Measure.RISK, 0.5),
                Alert.State.CROSSED,
                1,
                "Test",
                false,
                point,
                point,
                null));
        notice.json().put("text", "This is a test of Landfall's alerts, and nothing has happened.");
        return notice;
    }
}

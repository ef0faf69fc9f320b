package org.landfall.model.restriction;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.landfall.model.importation.RiskCurve;
import org.landfall.model.presence.PresenceCurve;
import org.landfall.model.share.ShareNowcast;
import org.landfall.model.watch.Watch;

/**
 * A watch's results with no measure, followed further ahead than usual.
 *
 * @param coveredRisks the papers' risk by the routes that the measure covers, and no others
 * @param nowcast null if the variant has not been found
 * @param notes what the results rest on, and what they lack
 */
public record Baseline(
        Watch watch,
        List<RiskCurve> risks,
        List<RiskCurve> coveredRisks,
        List<PresenceCurve> presence,
        @Nullable ShareNowcast nowcast,
        List<String> notes) {}

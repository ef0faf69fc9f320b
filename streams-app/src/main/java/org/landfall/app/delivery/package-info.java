/** Getting alerts to people: from the alerts topics to webhooks, Slack and Alertmanager, at least once and in order. */
@NullMarked
package org.landfall.app.delivery;

import org.jspecify.annotations.NullMarked;

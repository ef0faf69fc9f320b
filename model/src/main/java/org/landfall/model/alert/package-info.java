/** Thresholds: when a curve crosses one, and how an alert follows a result that keeps being revised. */
@NullMarked
package org.landfall.model.alert;

import org.jspecify.annotations.NullMarked;

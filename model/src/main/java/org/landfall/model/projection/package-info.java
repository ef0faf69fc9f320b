/** When a variant that has landed takes over: the age-structured two-strain model of Gozzi et al. 2021. */
@NullMarked
package org.landfall.model.projection;

import org.jspecify.annotations.NullMarked;

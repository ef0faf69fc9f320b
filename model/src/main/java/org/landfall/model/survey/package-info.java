/** An overview of a set of facts, for someone who wants to know whether their files were understood. */
@NullMarked
package org.landfall.model.survey;

import org.jspecify.annotations.NullMarked;

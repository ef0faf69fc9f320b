/** What sequences say about growth: multinomial logistic growth pooled across locations, one location's path around it, and which early detections to distrust. */
@NullMarked
package org.landfall.model.growth;

import org.jspecify.annotations.NullMarked;

/** The risk of introduction (Du et al. 2021; Bai et al. 2022): from an origin's admissions and variant share to the probability that an infected traveller has reached each destination. */
@NullMarked
package org.landfall.model.importation;

import org.jspecify.annotations.NullMarked;

/** The contracts that people read and write: watch definitions in YAML or JSON, and result tables in CSV or JSON. */
@NullMarked
package org.landfall.schemas.text;

import org.jspecify.annotations.NullMarked;

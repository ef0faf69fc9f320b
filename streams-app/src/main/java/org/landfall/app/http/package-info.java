/** The HTTP API. It reads the view and writes to the watches topic, so any instance can answer any request. */
@NullMarked
package org.landfall.app.http;

import org.jspecify.annotations.NullMarked;

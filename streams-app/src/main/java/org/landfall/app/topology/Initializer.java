package org.landfall.app.topology;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** Tells the null checker that a method is called before any other, as Kafka Streams does with a processor's init. */
@Target(ElementType.METHOD)
@interface Initializer {}

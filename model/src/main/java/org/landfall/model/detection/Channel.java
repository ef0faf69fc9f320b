package org.landfall.model.detection;

/** Where a variant can be found. */
public enum Channel {
    BORDER,
    HOSPITAL,
    COMMUNITY
}

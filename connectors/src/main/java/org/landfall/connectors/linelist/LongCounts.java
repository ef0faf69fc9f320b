package org.landfall.connectors.linelist;

import java.util.stream.LongStream;

/** A number for each of millions of keys, in eight bytes each. Not thread-safe. */
final class LongCounts {
    /** Of each slot, the low bits hold the number and the rest the key. An empty slot is zero. */
    private final int numberBits;

    private long[] slots = new long[4];
    private int size;

    LongCounts(int numberBits) {
        this.numberBits = numberBits;
    }

    /** Zero if the key has none. Only the key's low bits count. */
    long get(long key) {
        return number(slots[slotOf(key)]);
    }

    /** The number must be positive, and fit. */
    void put(long key, long number) {
        int slot = slotOf(key);
        size += slots[slot] == 0 ? 1 : 0;
        slots[slot] = key << numberBits | number;
        if (size > slots.length * 0.8) {
            var old = slots;
            slots = new long[2 * old.length];
            LongStream.of(old).filter(held -> held != 0).forEach(held -> slots[slotOf(held >>> numberBits)] = held);
        }
    }

    interface Action {
        void accept(long key, long number);
    }

    /** In order of key. */
    void forEach(Action action) {
        LongStream.of(slots)
                .filter(held -> held != 0)
                .sorted()
                .forEach(held -> action.accept(held >>> numberBits, number(held)));
    }

    private long number(long held) {
        return held & ((1L << numberBits) - 1);
    }

    private int slotOf(long key) {
        long kept = key << numberBits >>> numberBits;
        int slot = (int) ((kept * 0x9E3779B97F4A7C15L) >>> 33) & (slots.length - 1);
        while (slots[slot] != 0 && slots[slot] >>> numberBits != kept) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }
}

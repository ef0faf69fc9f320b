package org.landfall.connectors.table;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;

/** Reports the bytes that pass through it. */
public final class CountedInput extends FilterInputStream {
    private final Listener listener;
    private long total;

    /** It may throw, to stop the reading. */
    @FunctionalInterface
    public interface Listener {
        void read(long total, long step);
    }

    public CountedInput(InputStream in, Listener listener) {
        super(in);
        this.listener = listener;
    }

    long total() {
        return total;
    }

    @Override
    public int read() throws IOException {
        int value = in.read();
        count(value < 0 ? 0 : 1);
        return value;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        int read = in.read(into, offset, length);
        count(Math.max(0, read));
        return read;
    }

    private void count(int step) {
        total += step;
        listener.read(total, step);
    }
}

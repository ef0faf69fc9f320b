package org.landfall.connectors.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/**
 * Text in the encodings that spreadsheets save: UTF-16, known by its byte-order mark or its zero bytes, and otherwise
 * UTF-8. A byte that cannot be UTF-8 is read as Windows-1252, which serves files in that encoding and mixed ones alike.
 */
public final class TextReader extends Reader {
    private static final Charset WINDOWS = Charset.forName("windows-1252");

    private final InputStream in;
    private final CharsetDecoder utf8 = UTF_8.newDecoder();
    private final ByteBuffer bytes = ByteBuffer.allocate(1 << 16).flip();
    private final CharBuffer text = CharBuffer.allocate(1 << 16).flip();

    private TextReader(InputStream in) {
        this.in = in;
    }

    /** Without any byte-order mark. */
    public static Reader of(InputStream raw) throws IOException {
        var in = new BufferedInputStream(raw);
        in.mark(3);
        var start = HexFormat.of().formatHex(in.readNBytes(3));
        if (start.equals("efbbbf")) {
            return new TextReader(in);
        }
        in.reset();
        if (start.matches("(fffe|feff|00).*")) {
            return new InputStreamReader(in, StandardCharsets.UTF_16);
        }
        return start.matches("..00.*") ? new InputStreamReader(in, StandardCharsets.UTF_16LE) : new TextReader(in);
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
        if (!text.hasRemaining()) {
            decodeMore();
        }
        int count = Math.min(length, text.remaining());
        text.get(into, offset, count);
        return count == 0 && length > 0 ? -1 : count;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private void decodeMore() throws IOException {
        bytes.compact();
        bytes.put(in.readNBytes(bytes.remaining()));
        boolean isLast = bytes.hasRemaining();
        bytes.flip();
        text.clear();
        while (utf8.reset().decode(bytes, text, isLast).isError()) {
            text.put(new String(new byte[] {bytes.get()}, WINDOWS));
        }
        text.flip();
    }
}

package org.landfall.app.restriction;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.kafka.common.utils.Utils;
import org.landfall.avro.RestrictionAnswer;

/**
 * The answer to a {@link RestrictionQuery}, or the reason why there is none.
 *
 * @param status as in HTTP
 */
public record Response(int status, String text) {
    public static final int OK = 200;
    public static final int BAD_REQUEST = 400;
    public static final int TOO_MANY_REQUESTS = 429;
    public static final int UNAVAILABLE = 503;

    /** Well under Kafka's usual limit on a record. */
    private static final int LARGEST = 512 << 10;

    public RestrictionAnswer toRecord() {
        var bytes = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(bytes)) {
            out.write(text.getBytes(UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.size() > LARGEST
                ? new Response(BAD_REQUEST, "the answer is too large for the server to send; use landfall restrict")
                        .toRecord()
                : new RestrictionAnswer(status, ByteBuffer.wrap(bytes.toByteArray()));
    }

    static Response of(RestrictionAnswer answer) throws IOException {
        try (var in = new GZIPInputStream(new ByteArrayInputStream(Utils.toArray(answer.getBody())))) {
            return new Response(answer.getStatus(), new String(in.readAllBytes(), UTF_8));
        }
    }
}

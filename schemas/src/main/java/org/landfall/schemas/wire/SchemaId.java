package org.landfall.schemas.wire;

import java.nio.ByteBuffer;
import java.util.UUID;
import org.apache.kafka.common.errors.SerializationException;

/**
 * How a record names its schema: a zero byte and an id of four bytes, or a one and a GUID of sixteen. That stands before the
 * Avro, or in a header of the record.
 *
 * @param length of those bytes
 */
record SchemaId(String name, int length) {
    private static final int OF_NUMBER = 1 + Integer.BYTES;
    private static final int OF_GUID = 1 + 2 * Long.BYTES;

    static byte[] bytesOf(int id) {
        return ByteBuffer.allocate(OF_NUMBER).put((byte) 0).putInt(id).array();
    }

    /** From the start of some bytes. */
    static SchemaId of(byte[] bytes) {
        var buffer = ByteBuffer.wrap(bytes);
        if (bytes.length >= OF_NUMBER && bytes[0] == 0) {
            return new SchemaId(Integer.toUnsignedString(buffer.getInt(1)), OF_NUMBER);
        } else if (bytes.length >= OF_GUID && bytes[0] == 1) {
            return new SchemaId(new UUID(buffer.getLong(1), buffer.getLong(1 + Long.BYTES)).toString(), OF_GUID);
        }
        throw new SerializationException(
                "the bytes are not in Confluent's wire format; write them with an Avro serializer that uses the registry");
    }

    /** A registry's ids are positive, and it may answer a request for any other with an error of its own. */
    boolean isPossible() {
        return length == OF_GUID || Long.parseLong(name) <= Integer.MAX_VALUE;
    }

    String path() {
        return (length == OF_GUID ? "/schemas/guids/" : "/schemas/ids/") + name;
    }
}

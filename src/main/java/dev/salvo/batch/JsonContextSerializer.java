package dev.salvo.batch;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.salvo.system.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.springframework.batch.core.repository.ExecutionContextSerializer;

/**
 * Stores Batch's execution contexts, which here hold only text, flags and counts, as JSON. The default is Java
 * serialization, which is not to be trusted with a checkpoint file from someone else.
 */
final class JsonContextSerializer implements ExecutionContextSerializer {
    @Override
    public void serialize(Map<String, Object> context, OutputStream out) throws IOException {
        Map<String, Object> known = new TreeMap<>();
        for (Map.Entry<String, Object> entry : context.entrySet()) {
            if (entry.getValue() != null) {
                known.put(entry.getKey(), entry.getValue());
            }
        }
        out.write(Json.write(known).getBytes(US_ASCII));
    }

    @Override
    public Map<String, Object> deserialize(InputStream in) throws IOException {
        Map<String, Object> context = new HashMap<>();
        if (Json.read(new String(in.readAllBytes(), US_ASCII)) instanceof Map<?, ?> stored) {
            stored.forEach((key, value) ->
                    context.put(key.toString(), value instanceof BigDecimal number ? number.longValue() : value));
        }
        return context;
    }
}

package whittle.io.results;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.IOException;
import whittle.model.Values;

/** The JSON of the results file: records by their components, and {@link Values} as arrays. */
final class ResultsJson {
    static final ObjectMapper MAPPER = mapper();

    private ResultsJson() {}

    private static ObjectMapper mapper() {
        SimpleModule types = new SimpleModule()
                .addSerializer(Values.class, new JsonSerializer<>() {
                    @Override
                    public void serialize(Values values, JsonGenerator out, SerializerProvider unused)
                            throws IOException {
                        out.writeArray(values.toArray(), 0, values.size());
                    }
                })
                .addDeserializer(Values.class, new JsonDeserializer<>() {
                    @Override
                    public Values deserialize(JsonParser in, DeserializationContext context) throws IOException {
                        return Values.of(context.readValue(in, double[].class));
                    }
                });
        return JsonMapper.builder()
                .addModule(types)
                .disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)
                .disable(MapperFeature.AUTO_DETECT_IS_GETTERS)
                .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                .build();
    }
}

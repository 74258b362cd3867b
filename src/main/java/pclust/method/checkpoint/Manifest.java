package pclust.method.checkpoint;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The description of a complete stage. It is stored as JSON, with the format and a checksum.
 *
 * @param origin all that the stage's content depends on. PClust 1.0.0 recorded whole paths in it,
 *     so apply {@link #withoutFolders} before comparing
 * @param header the stage's few numbers that belong to no vertex
 * @param blocks the number of blocks in each part
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Manifest(Map<String, String> origin, long vertices, long[] header, long[] blocks) {
  static final int FORMAT = 1;

  private static final Gson GSON =
      new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create();

  /** A manifest that another release of PClust wrote, and that may be of use to that one. */
  static final class OtherFormatException extends IOException {
    private static final long serialVersionUID = 1;

    OtherFormatException(JsonElement format) {
      super("it has format " + format + ", and this PClust reads format " + FORMAT);
    }
  }

  /** An origin whose options name files without their folders, so that the files may move. */
  static Map<String, String> withoutFolders(Map<String, String> origin) {
    Map<String, String> shorter = new TreeMap<>(origin);
    for (String option : List.of("--vertices", "--tab")) {
      shorter.computeIfPresent(
          option, (key, paths) -> paths.replaceAll("(?m)/+$", "").replaceAll("(?m)^.*/", ""));
    }
    return shorter;
  }

  static Manifest parse(String text) throws IOException {
    try {
      JsonObject json = GSON.fromJson(text, JsonObject.class);
      if (json != null && json.has("format") && json.has("stage")) {
        if (!json.get("format").equals(new JsonPrimitive(FORMAT))) {
          throw new OtherFormatException(json.get("format"));
        }
        if (checksum(json.get("stage")).equals(json.get("checksum"))) {
          return GSON.fromJson(json.get("stage"), Manifest.class);
        }
      }
      throw new IOException("it is damaged");
    } catch (JsonParseException e) {
      throw new IOException("it is damaged", e);
    }
  }

  String toJson() {
    JsonElement stage = GSON.toJsonTree(this);
    JsonObject json = new JsonObject();
    json.addProperty("format", FORMAT);
    json.add("checksum", checksum(stage));
    json.add("stage", stage);
    return GSON.toJson(json) + "\n";
  }

  private static JsonPrimitive checksum(JsonElement stage) {
    return new JsonPrimitive(Checksum.hex(Checksum.of(stage.toString())));
  }
}

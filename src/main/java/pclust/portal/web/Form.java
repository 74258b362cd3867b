package pclust.portal.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletionException;
import org.eclipse.jetty.http.MultiPart;
import org.eclipse.jetty.http.MultiPartConfig;
import org.eclipse.jetty.http.MultiPartFormData;
import org.eclipse.jetty.io.ByteBufferPool;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.util.UrlEncoded;
import org.jspecify.annotations.Nullable;
import pclust.io.text.LineException;
import pclust.portal.store.Limits;
import pclust.portal.store.Refusal;

/**
 * The fields of a request's body: multipart, URL-encoded or a JSON object. Files go to disk as they
 * arrive.
 */
final class Form {
  private static final int MOST_FIELD_BYTES = 1 << 14;
  private static final int MOST_FIELDS = 50;
  private static final int MOST_HEADER_BYTES = 1 << 11;

  private final Map<String, String> fields = new TreeMap<>();

  private Form() {}

  /** Reads a form without files. */
  static Form read(Call call) throws IOException {
    return read(call, null);
  }

  static Form read(Call call, @Nullable Intake files) throws IOException {
    Form form = new Form();
    String type = call.header("Content-Type");
    InputStream in = Content.Source.asInputStream(call.request());
    if (type.toLowerCase(Locale.ROOT).startsWith("multipart/form-data")) {
      form.readParts(call, files == null ? in : files.charging(in), files);
      return form;
    }
    byte[] body = in.readNBytes(MOST_FIELD_BYTES + 1);
    if (body.length > MOST_FIELD_BYTES) {
      throw new Refusal(
          Refusal.TOO_LARGE, "the request is too long; send files as multipart/form-data");
    }
    String text = new String(body, UTF_8);
    if (text.stripLeading().startsWith("{")) {
      form.readJson(text);
    } else {
      UrlEncoded.decodeTo(text, form::put, UTF_8);
    }
    return form;
  }

  /** Removes a field, and returns its value or nothing. */
  String take(String name) {
    return requireNonNullElse(fields.remove(name), "");
  }

  /** The fields that have not been taken. */
  Map<String, String> rest() {
    return fields;
  }

  private void put(String name, String value) {
    if (fields.put(name, value) != null) {
      throw new Refusal("the field " + LineException.quote(name) + " is given twice");
    }
    if (fields.size() > MOST_FIELDS) {
      throw new Refusal("the request has too many fields");
    }
  }

  private void readJson(String text) {
    try {
      JsonParser.parseString(text)
          .getAsJsonObject()
          .asMap()
          .forEach((name, value) -> put(name, value.getAsString()));
    } catch (JsonParseException | IllegalStateException | UnsupportedOperationException e) {
      throw new Refusal("the body must be a JSON object of texts and numbers");
    }
  }

  private void readParts(Call call, InputStream in, @Nullable Intake files) throws IOException {
    MultiPartConfig.Builder config =
        new MultiPartConfig.Builder()
            .maxParts(Limits.FILES_PER_JOB + MOST_FIELDS)
            .maxHeadersSize(MOST_HEADER_BYTES);
    if (files == null) {
      config.maxSize(MOST_FIELD_BYTES).maxMemoryPartSize(MOST_FIELD_BYTES);
    } else {
      // The quota bounds the size.
      config.maxSize(-1).maxPartSize(-1).location(files.folder().path());
      config.maxMemoryPartSize(0).useFilesForPartsWithoutFileName(true);
    }
    Content.Source body = Content.Source.from(new ByteBufferPool.Sized(null, false, 1 << 16), in);
    try (MultiPartFormData.Parts parts =
        MultiPartFormData.getParts(
            body, call.request(), call.header("Content-Type"), config.build())) {
      for (MultiPart.Part part : parts) {
        add(part, files);
      }
    } catch (CompletionException e) {
      if (e.getCause() instanceof IOException failure && !(failure instanceof EOFException)) {
        throw failure;
      }
      throw e.getCause() instanceof Refusal refusal
          ? refusal
          : new Refusal("the form is malformed, or has too many files or fields");
    }
  }

  private void add(MultiPart.Part part, @Nullable Intake files) throws IOException {
    if (part.getFileName() == null) {
      if (part.getLength() > MOST_FIELD_BYTES) {
        throw new Refusal(Refusal.TOO_LARGE, "a field is too long; a file needs a file name");
      }
      put(String.valueOf(part.getName()), part.getContentAsString(UTF_8));
    } else if (files == null) {
      throw new Refusal("this request takes no file");
    } else {
      part.writeTo(files.add(part.getFileName()));
    }
  }
}

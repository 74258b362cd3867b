package pclust.portal.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import pclust.result.report.Page;

class OpenApiTest {
  @Test
  void describesEveryRouteAndWhoMayCallIt() {
    JsonObject paths =
        JsonParser.parseString(Page.resource("/pclust/portal/openapi.json"))
            .getAsJsonObject()
            .getAsJsonObject("paths");
    List<String> described = new ArrayList<>();
    for (String path : paths.keySet()) {
      paths
          .getAsJsonObject(path)
          .asMap()
          .forEach(
              (method, operation) ->
                  described.add(
                      method.toUpperCase(Locale.ROOT)
                          + path
                          + operation.getAsJsonObject().has("security")));
    }
    Site lab = new Site(true, null);
    Stream<String> served =
        Stream.of(
                new PageRoutes(null).routes(),
                new AccountRoutes(lab, null, null, null, null, null).routes(),
                new JobRoutes(null, null, null, null).routes())
            .flatMap(List::stream)
            .filter(route -> route.path().getDeclaration().startsWith("/api/"))
            .map(
                route ->
                    route.method()
                        + route.path().getDeclaration()
                        + (route.access() == Route.Access.ANYONE));
    assertThat(served).containsExactlyInAnyOrderElementsOf(described);
  }
}

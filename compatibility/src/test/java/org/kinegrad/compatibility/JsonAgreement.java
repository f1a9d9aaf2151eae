package org.kinegrad.compatibility;

import static com.google.common.truth.Truth.assertWithMessage;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Set;

/** Checks that JSON output says what a release said, apart from chance and from added fields. */
final class JsonAgreement {
  /**
   * The fields that depend on the random numbers, the clock or the wording keep only their type.
   */
  private static final Set<String> FREE =
      Set.of(
          "bound",
          "converged",
          "ending",
          "events",
          "halfWidth",
          "reason",
          "samples",
          "sd",
          "seconds",
          "standardError",
          "value",
          "work");

  private final boolean isCheck;
  private final boolean choosesMethod;

  JsonAgreement(List<String> arguments) {
    isCheck = arguments.get(0).equals("check");
    choosesMethod = !isCheck && (!arguments.contains("--method") || arguments.contains("auto"));
  }

  void check(String place, JsonElement released, JsonElement current) {
    assertWithMessage(place).that(type(current)).isEqualTo(type(released));
    if (released.isJsonObject()) {
      checkObject(place, released.getAsJsonObject(), current.getAsJsonObject());
    } else if (released.isJsonArray()) {
      checkRows(place, released.getAsJsonArray().asList(), current.getAsJsonArray().asList());
    } else {
      assertWithMessage(place).that(current).isEqualTo(released);
    }
  }

  private void checkRows(String place, List<JsonElement> released, List<JsonElement> current) {
    List<JsonElement> kept = current;
    if (isCheck) {
      List<JsonElement> methods = released.stream().map(JsonAgreement::method).toList();
      kept = current.stream().filter(row -> methods.contains(method(row))).toList();
    }
    assertWithMessage(place).that(kept).hasSize(released.size());
    for (int i = 0; i < released.size(); i++) {
      check(place + "[" + i + "]", released.get(i), kept.get(i));
    }
  }

  private void checkObject(String place, JsonObject released, JsonObject current) {
    assertWithMessage(place).that(current.keySet()).containsAtLeastElementsIn(released.keySet());
    for (String name : released.keySet()) {
      String field = place + "." + name;
      JsonElement before = released.get(name);
      JsonElement now = current.get(name);
      if (name.equals("mean") || name.equals("estimate")) {
        double error = Math.hypot(standardError(released), standardError(current));
        assertWithMessage(field)
            .that(now.getAsDouble())
            .isWithin(5 * error + 1e-9 * Math.abs(before.getAsDouble()))
            .of(before.getAsDouble());
      } else if (isFree(name, before)) {
        assertWithMessage(field).that(type(now)).isEqualTo(type(before));
      } else {
        check(field, before, now);
      }
    }
  }

  private boolean isFree(String name, JsonElement released) {
    return FREE.contains(name)
        || name.equals("notices")
        || (name.equals("method") && choosesMethod)
        // A method may learn to answer what it once refused.
        || (name.equals("valid") && !released.getAsBoolean());
  }

  private static JsonElement method(JsonElement row) {
    return row.getAsJsonObject().get("method");
  }

  private static double standardError(JsonObject row) {
    return row.get("standardError").getAsDouble();
  }

  private static String type(JsonElement element) {
    if (!element.isJsonPrimitive()) {
      return element.getClass().getSimpleName();
    }
    return element.getAsJsonPrimitive().isNumber()
        ? "number"
        : element.getAsJsonPrimitive().isBoolean() ? "boolean" : "text";
  }
}

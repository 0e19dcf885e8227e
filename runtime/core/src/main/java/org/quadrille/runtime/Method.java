package org.quadrille.runtime;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.quadrille.api.BadInputException;

/** A named chain of compressors, with their options and the kinds of data that it is meant for. */
public final class Method {
  private final String name;
  private final String summary;
  private final List<Step> chain;
  private final Set<DataKind> kinds;
  private final Map<String, String> options;

  private Method(
      String name,
      String summary,
      List<Step> chain,
      Set<DataKind> kinds,
      Map<String, String> options) {
    this.name = name;
    this.summary = summary;
    this.chain = chain;
    this.kinds = kinds;
    this.options = options;
  }

  /**
   * A method for any kind of data.
   *
   * @param steps at least one, each as {@link Step#parse} reads it
   */
  public static Method of(String name, String summary, String... steps) {
    if (steps.length == 0) {
      throw new BadInputException("A chain needs at least one compressor.");
    }
    List<Step> chain = new ArrayList<>();
    for (String step : steps) {
      chain.add(Step.parse(step));
    }
    return new Method(name, summary, List.copyOf(chain), EnumSet.allOf(DataKind.class), Map.of());
  }

  /** The same method, for these kinds of data only. */
  public Method taking(DataKind first, DataKind... others) {
    return new Method(name, summary, chain, EnumSet.of(first, others), options);
  }

  /** The same method, with a value for the option {@code ID.KEY}. A pipeline's own value wins. */
  public Method set(String option, Object value) {
    Map<String, String> all = new LinkedHashMap<>(options);
    all.put(option, value.toString());
    return new Method(name, summary, chain, kinds, all);
  }

  /** The name by which users choose it. */
  public String name() {
    return name;
  }

  /** One line on what it does. */
  public String summary() {
    return summary;
  }

  /** Its compressors, in order. */
  public List<Step> chain() {
    return chain;
  }

  /** The kinds of data that it takes. */
  public Set<DataKind> kinds() {
    return Collections.unmodifiableSet(kinds);
  }

  /** The options that it sets, by {@code ID.KEY}. */
  public Map<String, String> options() {
    return Collections.unmodifiableMap(options);
  }

  /** Refuses data of the wrong kind, and names the method among {@code known} that suits it. */
  void requireKind(DataKind kind, String inputName, List<Method> known) {
    if (kinds.contains(kind)) {
      return;
    }
    List<String> taken = new ArrayList<>();
    for (DataKind each : kinds) {
      taken.add(each.words());
    }
    Method sibling = known.get(0);
    for (Method other : known) {
      if (other.kinds.contains(kind)
          && other.chain.get(0).compressor().equals(chain.get(0).compressor())) {
        sibling = other;
        break;
      }
    }
    throw new BadInputException(
        "The method '"
            + name
            + "' takes "
            + String.join(" or ", taken)
            + ", but "
            + inputName
            + " holds "
            + kind.words()
            + ". Use the method '"
            + sibling.name
            + "'.");
  }
}

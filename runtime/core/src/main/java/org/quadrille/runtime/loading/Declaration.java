package org.quadrille.runtime.loading;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.ByteBuffer;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.quadrille.runtime.PluginKind;

/** A plugin as a jar declares it: in META-INF/services, in module-info, or in both. */
public record Declaration(PluginKind kind, String className) {
  /** The files of a jar or bundle. */
  public interface Entries {
    /** The content of the file of this name, if there is one. */
    Optional<byte[]> read(String name) throws IOException;
  }

  /** Each plugin that is declared, once. */
  public static List<Declaration> in(Entries entries) throws IOException {
    Optional<ModuleDescriptor> module = module(entries);
    Set<Declaration> found = new LinkedHashSet<>();
    for (PluginKind kind : PluginKind.values()) {
      String service = kind.service().getName();
      byte[] listing = entries.read("META-INF/services/" + service).orElse(new byte[0]);
      for (String line : new String(listing, UTF_8).replace("\uFEFF", "").lines().toList()) {
        String name = line.split("#", 2)[0].strip();
        if (!name.isEmpty()) {
          found.add(new Declaration(kind, name));
        }
      }
      for (ModuleDescriptor.Provides clause :
          module.map(ModuleDescriptor::provides).orElse(Set.of())) {
        if (clause.service().equals(service)) {
          clause.providers().forEach(name -> found.add(new Declaration(kind, name)));
        }
      }
    }
    return List.copyOf(found);
  }

  static Optional<ModuleDescriptor> module(Entries entries) throws IOException {
    return entries.read("module-info.class").map(ByteBuffer::wrap).map(ModuleDescriptor::read);
  }

  /** An instance, by a static {@code provider()} as modules allow, or else by the constructor. */
  public static Object instantiate(Class<?> type) throws ReflectiveOperationException {
    for (Method method : type.getDeclaredMethods()) {
      if (method.getName().equals("provider")
          && method.getParameterCount() == 0
          && Modifier.isStatic(method.getModifiers())) {
        return method.invoke(null);
      }
    }
    return type.getConstructor().newInstance();
  }
}

package org.relmp2.it;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.relmp2.api.spi.Decomposition;

/** Packs one decomposition of the tests as a bundle, as a third party's build would. */
final class PluginJar {
    private static final String IMPORTS =
            "org.relmp2.api, org.relmp2.api.linalg, org.relmp2.api.options, org.relmp2.api.spi";

    private PluginJar() {}

    /** Writes the bundle, with the imports that it needs and any others. */
    static Path write(Path file, Class<? extends Decomposition> provider, String... moreImports) throws IOException {
        Manifest manifest = new Manifest();
        Attributes headers = manifest.getMainAttributes();
        headers.putValue("Manifest-Version", "1.0");
        headers.putValue("Bundle-ManifestVersion", "2");
        headers.putValue("Bundle-SymbolicName", "org.example.plugin");
        headers.putValue("Bundle-Version", "0.3.0");
        headers.putValue(
                "Import-Package",
                Stream.concat(Stream.of(IMPORTS), Stream.of(moreImports)).collect(Collectors.joining(",")));
        headers.putValue("Service-Component", "OSGI-INF/provider.xml");
        Files.createDirectories(file.getParent());
        try (OutputStream out = Files.newOutputStream(file);
                JarOutputStream jar = new JarOutputStream(out, manifest)) {
            jar.putNextEntry(new JarEntry("OSGI-INF/provider.xml"));
            jar.write(component(provider).getBytes(StandardCharsets.UTF_8));
            String classFile = provider.getName().replace('.', '/') + ".class";
            jar.putNextEntry(new JarEntry(classFile));
            try (InputStream bytes = provider.getResourceAsStream("/" + classFile)) {
                bytes.transferTo(jar);
            }
        }
        return file;
    }

    private static String component(Class<?> provider) {
        return """
                <scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.3.0" name="%1$s">
                  <implementation class="%1$s"/>
                  <service><provide interface="org.relmp2.api.spi.Decomposition"/></service>
                </scr:component>
                """.formatted(provider.getName());
    }
}

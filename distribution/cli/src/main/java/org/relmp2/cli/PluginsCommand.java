package org.relmp2.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.relmp2.api.BadInputException;
import org.relmp2.api.Citation;
import org.relmp2.api.Installed;
import org.relmp2.api.Provider;
import org.relmp2.api.Registry;
import org.relmp2.api.Service;
import org.relmp2.api.options.Option;
import picocli.CommandLine.Command;

/** The list of providers. */
@Command(
        name = "plugins",
        description = "Lists every service and its providers, with their bundles, options and citations.",
        footer = {"  relmp2 plugins", "  relmp2 plugins --plugin my-decomposition.jar --json -"})
final class PluginsCommand extends Action {
    @Override
    void execute(Log log) {
        Registry registry = calculator().registry();
        List<Installed> listed = new ArrayList<>();
        for (Service<?> service : Service.all()) {
            List<Installed> providers = registry.installed().stream()
                    .filter(installed -> installed.service().equals(service))
                    .sorted(Comparator.comparing(
                            installed -> installed.provider().name()))
                    .toList();
            log.result(service
                    + service.option()
                            .map(option -> " (--" + option.name() + ")")
                            .orElse(""));
            providers.forEach(installed -> print(installed, log));
            log.result(providers.isEmpty() ? "  none installed\n" : "");
            warnOfTwins(service, providers, registry, log);
            listed.addAll(providers);
        }
        registry.problems().forEach(problem -> log.warn("Not loaded: " + problem));
        writeJson(json -> {
            json.writeStartArray();
            for (Installed installed : listed) {
                write(installed, json);
            }
            json.writeEndArray();
        });
    }

    private static void print(Installed installed, Log log) {
        Provider provider = installed.provider();
        log.result(Text.format("  %-16s %s", provider.name(), provider.description()));
        List<String> details = new ArrayList<>();
        details.add("bundle " + installed.bundle() + " " + installed.version());
        if (!provider.supportsSpinOrbit()) {
            details.add("without spin-orbit coupling only");
        }
        provider.options()
                .forEach(option -> details.add(
                        "--" + option.name() + " (default " + option.defaultText() + "): " + option.description()));
        provider.citations().forEach(citation -> details.add("cite " + citation));
        details.forEach(detail -> log.result(Text.format("  %-16s %s", "", detail)));
    }

    private static void warnOfTwins(Service<?> service, List<Installed> providers, Registry registry, Log log) {
        providers.stream()
                .map(installed -> installed.provider().name())
                .distinct()
                .forEach(name -> {
                    try {
                        registry.find(service, name);
                    } catch (BadInputException ambiguous) {
                        log.warn(String.valueOf(ambiguous.getMessage()));
                    }
                });
    }

    private static void write(Installed installed, JsonGenerator json) throws IOException {
        Provider provider = installed.provider();
        json.writeStartObject();
        json.writeStringField("service", installed.service().name());
        json.writeStringField("name", provider.name());
        json.writeStringField("description", provider.description());
        json.writeStringField("bundle", installed.bundle());
        json.writeStringField("version", installed.version());
        json.writeStringField("jar", installed.jar());
        json.writeBooleanField("spin_orbit", provider.supportsSpinOrbit());
        json.writeArrayFieldStart("options");
        for (Option<?> option : provider.options()) {
            json.writeStartObject();
            json.writeStringField("name", option.name());
            json.writeStringField("values", option.type().hint());
            json.writeStringField("default", option.defaultText());
            json.writeStringField("description", option.description());
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeArrayFieldStart("citations");
        for (Citation citation : provider.citations()) {
            json.writeString(citation.toString());
        }
        json.writeEndArray();
        json.writeEndObject();
    }
}

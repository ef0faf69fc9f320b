package org.landfall.cli.command;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.landfall.connectors.study.YamlFile;
import org.landfall.model.BadInputException;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/** Gives an option that has no flag its value: from its {@code LANDFALL_*} variable, or else from the config file. */
public final class Defaults implements CommandLine.IDefaultValueProvider {
    private static final String PREFIX = "LANDFALL_";

    private final Map<String, String> environment;
    private final Supplier<Optional<Path>> configFlag;
    private @Nullable Map<String, JsonNode> config;

    public Defaults(Map<String, String> environment, Supplier<Optional<Path>> configFlag) {
        this.environment = environment;
        this.configFlag = configFlag;
    }

    static Defaults of(CommandSpec command) {
        return (Defaults) command.defaultValueProvider();
    }

    @Override
    public @Nullable String defaultValue(ArgSpec argument) {
        // The top command's options get their defaults before a subcommand's --config has been seen.
        if (!(argument instanceof OptionSpec option)
                || option.typeInfo().isMap()
                || !option.command().subcommands().isEmpty()) {
            return null;
        }
        var name = option.longestName().substring(2);
        var fromFile = config(option.command()).get(name);
        return variable(name).orElse(fromFile == null || fromFile.isNull() ? null : text(fromFile));
    }

    /**
     * A family of settings that are passed through, such as {@code --kafka sasl.mechanism=PLAIN}. Each can also be a
     * variable ({@code LANDFALL_KAFKA_SASL_MECHANISM}), or stand under the option's name in the config file.
     */
    Map<String, String> family(CommandSpec command, String name, Map<String, String> flags) {
        var settings = new TreeMap<String, String>();
        Optional.ofNullable(config(command).get(name))
                .ifPresent(section -> section.properties()
                        .forEach(setting -> settings.put(setting.getKey(), text(setting.getValue()))));
        var prefix = variableName(name) + "_";
        environment.forEach((variable, value) -> {
            if (variable.startsWith(prefix)
                    && command.findOption("--"
                                    + variable.substring(PREFIX.length())
                                            .toLowerCase(Locale.ROOT)
                                            .replace('_', '-'))
                            == null) {
                settings.put(
                        variable.substring(prefix.length())
                                .toLowerCase(Locale.ROOT)
                                .replace('_', '.'),
                        value);
            }
        });
        settings.putAll(flags);
        return settings;
    }

    private Optional<String> variable(String option) {
        return Optional.ofNullable(environment.get(variableName(option))).filter(value -> !value.isEmpty());
    }

    private static String variableName(String option) {
        return PREFIX + option.toUpperCase(Locale.ROOT).replace('-', '_');
    }

    private static String text(JsonNode value) {
        return value.isArray()
                ? value.valueStream().map(JsonNode::asText).collect(Collectors.joining(","))
                : value.asText();
    }

    private Map<String, JsonNode> config(CommandSpec command) {
        if (config == null) {
            try {
                config = configFlag
                        .get()
                        .or(() -> variable("config").map(Path::of))
                        .map(file -> read(file, command))
                        .orElse(Map.of());
            } catch (BadInputException e) {
                throw new ParameterException(command.commandLine(), e.getMessage());
            }
        }
        return config;
    }

    private static Map<String, JsonNode> read(Path file, CommandSpec command) {
        var root = YamlFile.read(file);
        if (!root.isObject() && !root.isMissingNode()) {
            throw new BadInputException("this is not a set of settings; write lines such as port: 8080")
                    .at(file.toString());
        }
        var settings = new HashMap<String, JsonNode>();
        for (var setting : root.properties()) {
            var name = setting.getKey().replace('_', '-');
            if (!isOption(name, command.root())) {
                throw new BadInputException(BadInputException.quoted(setting.getKey())
                                + " is not a setting; use the name of an option, without its dashes")
                        .at(file.toString());
            }
            settings.put(name, setting.getValue());
        }
        return settings;
    }

    /** One file serves every command, so a setting need only belong to one of them. */
    private static boolean isOption(String name, CommandSpec command) {
        return command.findOption("--" + name) != null
                || command.subcommands().values().stream().anyMatch(sub -> isOption(name, sub.getCommandSpec()));
    }
}

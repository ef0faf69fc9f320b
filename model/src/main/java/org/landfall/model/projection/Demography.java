package org.landfall.model.projection;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.landfall.model.BadInputException;
import org.landfall.model.Words;

/** Who lives in a region, whom they meet, and how often an infection kills them. Lists follow the age groups. */
public record Demography(
        List<AgeGroup> groups,
        List<Long> people,
        List<Double> fatalityRatios,
        Map<Contact.Setting, ContactMatrix> contacts) {

    /** Brings three tables to the finest age groups that the population and the contacts have in common. */
    static Demography of(
            Map<AgeGroup, Double> population, Map<Contact, Double> contacts, Map<AgeGroup, Double> fatalityRatios) {
        var census = new Census(population);
        var surveyed = contacts.keySet().stream()
                .flatMap(contact -> Stream.of(contact.person(), contact.met()))
                .distinct()
                .toList();
        var contactGroups = AgeGroup.narrowest(surveyed, "contacts");
        var fatalityGroups = AgeGroup.narrowest(fatalityRatios.keySet(), "infection fatality ratios");
        var groups = common(contactGroups, census.groups());
        var people = groups.stream().map(group -> Math.round(census.in(group))).toList();
        if (people.contains(0L)) {
            throw new BadInputException("population: nobody is aged " + groups.get(people.indexOf(0L))
                    + "; give numbers of people, or join the group to its neighbour");
        }
        var matrices = new EnumMap<Contact.Setting, ContactMatrix>(Contact.Setting.class);
        for (var setting : Contact.Setting.values()) {
            ContactMatrix.Cells merged = (i, j) -> census.mean(
                    groups.get(i),
                    contactGroups,
                    person -> contactGroups.stream()
                            .filter(groups.get(j)::contains)
                            .mapToDouble(met -> cell(contacts, new Contact(setting, person, met)))
                            .sum());
            matrices.put(setting, new ContactMatrix(groups.size(), merged));
        }
        var ratios = groups.stream()
                .map(group -> census.mean(group, fatalityGroups, part -> requireNonNull(fatalityRatios.get(part))))
                .toList();
        return new Demography(groups, people, ratios, matrices);
    }

    long total() {
        return people.stream().mapToLong(Long::longValue).sum();
    }

    /** For infections that fall evenly on all ages. */
    double meanFatalityRatio() {
        return IntStream.range(0, groups.size())
                        .mapToDouble(i -> people.get(i) * fatalityRatios.get(i))
                        .sum()
                / total();
    }

    ContactMatrix contactsUnder(Measures measures) {
        return new ContactMatrix(groups.size(), (i, j) -> {
            double sum = 0;
            for (var setting : contacts.entrySet()) {
                sum += measures.contactsKept(setting.getKey())
                        * setting.getValue().at(i, j);
            }
            return sum;
        });
    }

    private static double cell(Map<Contact, Double> contacts, Contact contact) {
        var perDay = contacts.get(contact);
        if (perDay == null) {
            throw new BadInputException(
                    "contacts: there is no figure for the " + Words.of(contact.setting()) + " contacts of "
                            + contact.person() + " with " + contact.met() + "; add it, as 0 if there are none");
        }
        return perDay;
    }

    private static List<AgeGroup> common(List<AgeGroup> some, List<AgeGroup> others) {
        var groups = new ArrayList<AgeGroup>();
        int youngest = 0;
        for (var group : some) {
            if (others.stream().anyMatch(other -> other.oldest() == group.oldest())) {
                groups.add(new AgeGroup(youngest, group.oldest()));
                youngest = group.oldest() + 1;
            }
        }
        return List.copyOf(groups);
    }
}

package dev.catena.benchmarks.snb.generate;

import dev.catena.benchmarks.snb.data.EdgeTable;
import dev.catena.benchmarks.snb.data.VertexTable;
import java.util.ArrayList;
import java.util.List;

/** Continents, countries, cities, and the organisations in them. A few countries have most of everything. */
final class Places {
    private static final int CONTINENTS = 6;
    private static final int COUNTRIES = 111;
    private static final int CITIES = 1343;
    private static final int UNIVERSITIES = 6380;
    private static final int COMPANIES = 1575;
    private static final List<String> LANGUAGES = List.of("zh", "hi", "en", "es", "pt", "ar", "ru", "de", "fr", "ja");

    /** None of its lists is empty. */
    record Country(int rank, Named vertex, List<Named> cities, List<Named> universities, List<Named> companies) {
        String language() {
            return LANGUAGES.get(rank % LANGUAGES.size());
        }
    }

    private final List<Country> countries = new ArrayList<>();
    private final Dice dice;
    private final Zipf population;

    Places(CsvOutput output, Dice dice, double scale) {
        this.dice = dice;
        this.population = new Zipf(SocialGraph.bounded(COUNTRIES, scale), 0.9);
        List<Named> continents = new ArrayList<>();
        for (int i = 0; i < CONTINENTS; i++) {
            continents.add(Named.write(output, VertexTable.CONTINENT, Words.name(i, "nica")));
        }
        Zipf continentSizes = new Zipf(CONTINENTS, 0.8);
        for (int i = 0; i < SocialGraph.bounded(COUNTRIES, scale); i++) {
            Named vertex = Named.write(output, VertexTable.COUNTRY, Words.name(i, "land"));
            countries.add(new Country(i, vertex, new ArrayList<>(), new ArrayList<>(), new ArrayList<>()));
            Named continent = continents.get(continentSizes.draw(dice));
            output.edge(EdgeTable.COUNTRY_CONTINENT, vertex.id(), continent.id());
        }
        for (int i = 0; i < Math.max(countries.size(), CITIES * Math.min(1, scale)); i++) {
            Country country = eachThenAny(i);
            Named city = Named.write(output, VertexTable.CITY, Words.name(i, "ton"));
            country.cities().add(city);
            output.edge(EdgeTable.CITY_COUNTRY, city.id(), country.vertex().id());
        }
        for (int i = 0; i < Math.max(countries.size(), UNIVERSITIES * scale); i++) {
            Country country = eachThenAny(i);
            Named university = Named.write(output, VertexTable.UNIVERSITY, Words.name(i, " University"));
            country.universities().add(university);
            Named city = favourite(country.cities());
            output.edge(EdgeTable.UNIVERSITY_CITY, university.id(), city.id());
        }
        for (int i = 0; i < Math.max(countries.size(), COMPANIES * scale); i++) {
            Country country = eachThenAny(i);
            Named company = Named.write(output, VertexTable.COMPANY, Words.name(i, " Works"));
            country.companies().add(company);
            output.edge(
                    EdgeTable.COMPANY_COUNTRY, company.id(), country.vertex().id());
        }
    }

    private Country eachThenAny(int index) {
        return index < countries.size() ? countries.get(index) : country();
    }

    /** Drawn by population. */
    Country country() {
        return countries.get(population.draw(dice));
    }

    /** Leans to the start of the list. */
    Named favourite(List<Named> choices) {
        return choices.get((int) (dice.fraction() * dice.fraction() * choices.size()));
    }
}

package dev.catena.cypher.internal.parse;

import dev.catena.cypher.internal.syntax.Span;
import dev.catena.cypher.internal.syntax.TypeName;
import dev.catena.cypher.internal.syntax.TypeName.Base;
import java.util.ArrayList;
import java.util.List;

/** Parses the type in a type predicate. */
final class TypeParser {
    private TypeParser() {}

    static TypeName type(Tokens tokens) {
        Span span = tokens.here();
        List<TypeName> alternatives = new ArrayList<>();
        do {
            alternatives.add(tokens.nested(2, () -> alternative(tokens)));
        } while (tokens.acceptAlternativeBar());
        boolean nullable = alternatives.stream().anyMatch(TypeName::nullable);
        if (nullable && alternatives.stream().anyMatch(type -> !type.nullable() && type.base() != Base.NOTHING)) {
            throw span.unexpected("In a union of types, expected NOT NULL on all of them or on none");
        }
        return alternatives.size() == 1 ? alternatives.get(0) : new TypeName(Base.UNION, nullable, alternatives);
    }

    private static TypeName alternative(Tokens tokens) {
        Base base = base(tokens);
        TypeName type;
        if (base == Base.LIST || (base == Base.ANY && tokens.at("<"))) {
            tokens.expect("<");
            TypeName member = type(tokens);
            tokens.expect(">");
            boolean nullable = nullable(tokens) && (base == Base.LIST || member.nullable());
            type = new TypeName(base == Base.LIST ? base : Base.UNION, nullable, List.of(member));
        } else {
            type = new TypeName(base, nullable(tokens) && base != Base.NOTHING, List.of());
        }
        while (tokens.acceptQuietly("LIST") || tokens.acceptQuietly("ARRAY")) {
            tokens.deepen();
            type = new TypeName(Base.LIST, nullable(tokens), List.of(type));
        }
        return type;
    }

    private static boolean nullable(Tokens tokens) {
        return !tokens.acceptQuietly("NOT", "NULL") && !tokens.acceptQuietly("!");
    }

    private static Base base(Tokens tokens) {
        for (Base base : Base.values()) {
            for (String spelling : base.spellings()) {
                if (tokens.acceptQuietly(spelling.split(" "))) {
                    return base;
                }
            }
        }
        throw tokens.unexpected("a type such as INTEGER, STRING or LIST<FLOAT>");
    }
}

/** Full-text indexes. The postings lie in the store's tree. Lucene analyses, parses and scores, and keeps nothing. */
@NullMarked
package dev.catena.search.internal.words;

import org.jspecify.annotations.NullMarked;

/* The pieces of messages: sentences, and lists of agents, tasks or rounds in the user's names. */
#ifndef MODEL_PHRASE_H
#define MODEL_PHRASE_H

#include "base/error.h"
#include "base/plural.h"
#include "model/mention.h"
#include "model/shape.h"

/* One line. Returned by value, so that sentence(...).text can stand among printf's arguments. */
typedef struct {
    char text[ERROR_LENGTH];
} Sentence;

Sentence sentence(const char *format, ...) PRINTF_LIKE(1, 2);

/* Returned by value, so that agents_phrase(...).text can stand among printf's arguments. */
typedef struct {
    char text[640];
} Phrase;

/* "Ana, Jun and Léa", or without names "agents 1, 4 and 5". A long list ends in "and 40 more". */
Phrase agents_phrase(const Shape *shape, const Mention *agents);
Phrase tasks_phrase(const Shape *shape, const Mention *tasks);

/* "rounds 1 and 2", with the word whether they have names or not. */
Phrase rounds_phrase(const Shape *shape, const Mention *rounds);

/* The three together. */
typedef struct {
    Phrase rounds, agents, tasks;
} Parties;

Parties parties_of(const Shape *shape, const Mention *rounds, const Mention *agents,
                   const Mention *tasks);

/* "once", "twice", "3 times". */
Phrase times_phrase(int64_t count);

#define AGENT(shape, agent) agents_phrase(shape, &(Mention){1, {agent}}).text
#define TASK(shape, task) tasks_phrase(shape, &(Mention){1, {task}}).text
#define ROUND(shape, round) rounds_phrase(shape, &(Mention){1, {round}}).text

#endif

/* An intrusive, circular, doubly linked list. One struct serves as both head and link. */
#pragma once

#include "base/common.h"

struct list {
    struct list *next, *previous;
};

static inline void list_init(struct list *head)
{
    head->next = head->previous = head;
}

static inline bool list_empty(const struct list *head)
{
    return head->next == head;
}

static inline void list_insert_after(struct list *position, struct list *link)
{
    link->previous = position;
    link->next = position->next;
    position->next->previous = link;
    position->next = link;
}

static inline void list_prepend(struct list *head, struct list *link)
{
    list_insert_after(head, link);
}

static inline void list_append(struct list *head, struct list *link)
{
    list_insert_after(head->previous, link);
}

/* Leaves the link pointing at itself, so removing it again does nothing. */
static inline void list_remove(struct list *link)
{
    link->previous->next = link->next;
    link->next->previous = link->previous;
    list_init(link);
}

/* The first item, or NULL when the list is empty. */
#define LIST_FIRST_ITEM(head, type, member) \
    (list_empty(head) ? NULL : CONTAINER_OF((head)->next, type, member))

static inline void *list_item_at(const struct list *head, struct list *link, size_t offset)
{
    return link == head ? NULL : (char *)link - offset;
}

/* Declares `type *item` and runs the body for each. The body may remove or free that one item. */
#define LIST_FOR_EACH(item, head, type, member)                                                 \
    for (__typeof__(type) *item = list_item_at(head, (head)->next, offsetof(type, member)),     \
                          *item##_next = NULL;                                                  \
         (item) &&                                                                              \
         (item##_next = list_item_at(head, (item)->member.next, offsetof(type, member)), true); \
         (item) = item##_next)

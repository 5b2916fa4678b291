% Lists
%
% [H|T] is the list with head H and tail T. Built-ins such as
% #member and #length work on lists. Here a list holds a route
% that visits no town twice, so there are only finitely many.
%
%   herbrand docs/examples/lists.lp

road(rome, florence).    road(rome, perugia).
road(perugia, florence). road(florence, bologna).
road(florence, genoa).   road(genoa, milan).
road(bologna, milan).

link(A, B; B, A) :- road(A, B).

% Routes grow backwards from the goal.
to_milan([milan]).
to_milan([A, B | Rest]) :-
    to_milan([B | Rest]), link(A, B),
    not #member(A, [B | Rest]).

route(Towns, [rome | Rest]) :-
    to_milan([rome | Rest]), #length([rome | Rest], Towns).

#show route/2.

% Which bikes can be built. The facts option(Group, Option), price/2, width/2,
% clearance/2 and limit/2 come from catalogue.ts.
%
% The "%!" line above a statement is what a customer reads when that statement is
% in the way. A variable in braces gives way to its value, or to that option's name.

{ pick(Option) : option(Group, Option) } = 1 :- option(Group, _).

%! {Tyres} are {Width} mm wide, and the {Frame} has room for {Room} mm.
:- pick(Tyres), width(Tyres, Width), pick(Frame), clearance(Frame, Room), Width > Room.

%! Rim brakes reach around at most 45 mm, and {Tyres} are {Width} mm wide.
:- pick(rim), pick(Tyres), width(Tyres, Width), Width > 45.

%! The race frame is shaped for a drop bar.
:- pick(race), not pick(drop).

%! The race frame has no mounts for luggage.
:- pick(race), not pick(bare).

%! The race frame has no room for a battery.
:- pick(race), not pick(unpowered).

%! A derailleur needs a chain, and cannot shift a belt.
:- pick(belt), pick(derailleur).

%! Hub gears are changed with a twist grip, which does not fit a drop bar.
:- pick(hub), pick(drop).

%! A basket does not fit between the curves of a drop bar.
:- pick(basket), pick(drop).

%! Hub gears and a rear-wheel motor both sit in the rear hub.
:- pick(hub), pick(rear_motor).

%! A mid motor needs a derailleur or hub gears.
:- pick(mid_motor), pick(single).

%! A bike with a motor is heavy and fast, so it needs disc brakes.
:- not pick(unpowered), not pick(disc).

%! Even the cheapest such bike costs more than €{Limit}.
:- pick(Budget), limit(Budget, Limit), #sum { Price, Option : pick(Option), price(Option, Price) } > Limit.

% What the customer leaves open is filled in as cheaply as possible.
#minimize { Price, Option : pick(Option), price(Option, Price) }.

#show pick/1.

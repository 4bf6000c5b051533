#pragma once

#include "patterns/problem.h"

namespace cutstock {

// The pricer indexes by what it is given, so everything is checked first. Both throw std::invalid_argument.
void checkProblem(const PricingProblem& problem);
void checkRequest(const PricingProblem& problem, const PricingRequest& request);

}  // namespace cutstock

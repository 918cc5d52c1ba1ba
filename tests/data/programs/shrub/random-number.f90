program shrub
  real :: x, y, xn, chance
  real, parameter :: limit(2) = (/ 0.8, 0.95 /)
  do i = 1, 9000
    call random_number(chance)
    if (chance < limit(1)) then
      xn = 0.7*x + 0.1*y
      y = -0.1*x + 0.7*y + 1.0d0
    else if (chance .lt. limit(2)) then
      xn = 0.3*x - 0.35*y - 0.5
      y = 0.35*x + 0.3*y + 0.2
    else
      xn = 0.25*x + 0.4*y + 0.7
      y = -0.3*x + 0.2*y + 0.1
    end if
    x = xn
  end do
end program
